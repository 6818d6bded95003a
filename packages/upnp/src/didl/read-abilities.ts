import type { Abilities } from '@hearth/contracts';
import { type LenientElement, textOf } from '../xml/lenient.ts';
import { MANAGED } from './managed.ts';

/** DLNA's flags say it exactly. Without them, an object that is not restricted allows what its device does. */
export function readAbilities(
  isContainer: boolean,
  attributes: ReadonlyMap<string, string>,
  fields: readonly LenientElement[],
  dlnaCaps: readonly string[],
): Abilities {
  const managed = attributes.get('dlnamanaged')?.trim() ?? '';
  if (/^[\da-f]{1,8}$/i.test(managed)) {
    const has = (bit: number): boolean => (Number.parseInt(managed, 16) & bit) !== 0;
    return {
      canUpload: isContainer && has(MANAGED.upload),
      canCreateContainer: isContainer && has(MANAGED.createContainer),
      canRename: has(MANAGED.changeMetadata),
      canDelete: has(MANAGED.destroy),
    };
  }
  const isOpen = /^(0|false|no)$/i.test(attributes.get('restricted')?.trim() ?? '');
  const classes = fields.filter(({ name }) => name === 'createClass').map((field) => textOf(field).trim());
  const creates = (family: string, capability: RegExp): boolean =>
    isContainer &&
    isOpen &&
    (classes.length
      ? classes.some((each) => each === 'object' || each.startsWith(family))
      : dlnaCaps.some((each) => capability.test(each)));
  const canChange = isOpen && attributes.get('id') !== '0';
  return {
    canUpload: creates('object.item', /-upload$/),
    canCreateContainer: creates('object.container', /^create-child-container$/),
    canRename: canChange,
    canDelete: canChange,
  };
}
