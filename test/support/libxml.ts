import { ParseOption, XmlDocument } from 'libxml2-wasm';

const option = ParseOption.XML_PARSE_NONET | ParseOption.XML_PARSE_HUGE;

/** The value of an XPath expression. Throws if libxml2 has any complaint about the document. */
export function evaluateXml(document, expression) {
  const parsed = XmlDocument.fromBuffer(Buffer.from(document), { option });
  try {
    if (parsed.warnings.length > 0) throw new Error(`libxml2: ${parsed.warnings[0].message}`);
    return parsed.eval(expression);
  } finally {
    parsed.dispose();
  }
}

export function checkXml(document) {
  evaluateXml(document, 'true()');
}
