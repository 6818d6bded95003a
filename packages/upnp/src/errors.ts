/** The codes of SOAP faults. Those from 700 up are ContentDirectory's, but for ConnectionManager's `noSuchConnection`. */
export const faultCodes = {
  invalidAction: 401,
  invalidArguments: 402,
  actionFailed: 501,
  noSuchObject: 701,
  badCurrentTagValue: 702,
  badNewTagValue: 703,
  requiredTag: 704,
  readOnlyTag: 705,
  parameterMismatch: 706,
  noSuchConnection: 706,
  badSearchCriteria: 708,
  badSortCriteria: 709,
  noSuchContainer: 710,
  restrictedObject: 711,
  badMetadata: 712,
  restrictedParent: 713,
  noSuchSource: 714,
  sourceDenied: 715,
  transferBusy: 716,
  noSuchTransfer: 717,
  noSuchDestination: 718,
  cannotProcess: 720,
} as const;

/** A refusal that reaches the control point as a SOAP fault. */
export class UpnpError extends Error {
  override readonly name = 'UpnpError';
  readonly code: number;

  constructor(fault: keyof typeof faultCodes, message: string) {
    super(message);
    this.code = faultCodes[fault];
  }
}
