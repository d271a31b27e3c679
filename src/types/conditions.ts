/** A kind of failure, under Informix's codes and the nearest PostgreSQL SQLSTATE. */
export interface Condition {
  readonly sqlcode: number;
  readonly sqlstate: string;
  readonly isam?: number;
}

export function condition(sqlcode: number, sqlstate: string, isam?: number): Condition {
  return isam === undefined ? { sqlcode, sqlstate } : { sqlcode, sqlstate, isam };
}

export const Errors = {
  // General
  notSupported: condition(-999, '0A000'),
  internal: condition(-408, 'XX000'),
  cancelled: condition(-213, '57014'),
  outOfMemory: condition(-208, '53200'),
  limitExceeded: condition(-722, '54001'),
  corruptData: condition(-105, 'XX001'),
  diskFull: condition(-271, '53100', -131),
  storageFailure: condition(-172, '58030'),
  badSetting: condition(-26041, '22023'),
  badParameters: condition(-254, '08P01'),
  noPermission: condition(-387, '42501'),

  // Syntax
  syntax: condition(-201, '42601'),
  illegalCharacter: condition(-202, '42601'),
  unclosedQuote: condition(-282, '42601'),
  rowLimitInSubquery: condition(-944, '42601'),
  badTypeSize: condition(-604, '42611'),

  // Missing objects
  tableNotFound: condition(-206, '42P01'),
  columnNotFound: condition(-217, '42703'),
  indexNotFound: condition(-319, '42704'),
  databaseNotFound: condition(-329, '3D000'),
  noDatabase: condition(-349, '3D000'),
  constraintNotFound: condition(-623, '42704'),
  triggerNotFound: condition(-634, '42704'),
  sequenceNotFound: condition(-8300, '42P01'),
  typeNotFound: condition(-9628, '42704'),
  savepointNotFound: condition(-32419, '3B001'),

  // Objects that exist already
  tableExists: condition(-310, '42P07'),
  indexExists: condition(-316, '42P07'),
  sameIndexExists: condition(-350, '42P07'),
  columnExists: condition(-328, '42701'),
  databaseExists: condition(-330, '42P04'),
  constraintExists: condition(-625, '42710'),
  primaryKeyExists: condition(-704, '42P16'),
  triggerExists: condition(-743, '42710'),
  sequenceExists: condition(-8301, '42P07'),

  // Schema
  databaseInUse: condition(-425, '55006'),
  currentDatabase: condition(-759, '55006'),
  readOnlyTable: condition(-511, '42501'),
  schemaChanged: condition(-710, '0A000'),
  wrongKindOfObject: condition(-394, '42809'),
  relationInUse: condition(-791, '2BP01'),
  badCheck: condition(-677, '42P17'),
  secondSerial: condition(-362, '42P16'),
  badDefault: condition(-591, '42804'),
  badIndexKey: condition(-517, '42P17'),
  noReferencedKey: condition(-297, '42830'),

  // Queries
  valueCountMismatch: condition(-236, '42601'),
  subqueryRows: condition(-284, '21000'),
  subqueryColumns: condition(-574, '42601'),
  notGrouped: condition(-294, '42803'),
  misplacedAggregate: condition(-595, '42803'),
  sortKeyNotSelected: condition(-309, '42P10'),
  unionWidth: condition(-317, '42601'),
  ambiguousColumn: condition(-324, '42702'),
  duplicateAlias: condition(-316, '42712'),
  incompatibleArms: condition(-800, '42804'),
  unnamedColumn: condition(-323, '42601'),
  notAString: condition(-219, '42804'),
  mergeRowTwice: condition(-26095, '21000'),

  // Integrity
  duplicateKey: condition(-239, '23505', -100),
  uniqueViolation: condition(-268, '23505', -100),
  duplicatesBlockIndex: condition(-371, '23505', -100),
  nullViolation: condition(-391, '23502'),
  missingValue: condition(-292, '23502'),
  nullInPrimaryKey: condition(-703, '23502'),
  checkViolation: condition(-530, '23514'),
  noParentRow: condition(-691, '23503', -111),
  rowStillReferenced: condition(-692, '23503'),
  rowsBreakForeignKey: condition(-525, '23503', -111),

  // Numbers and strings
  divisionByZero: condition(-1202, '22012'),
  notANumber: condition(-1213, '22P02'),
  smallintOverflow: condition(-1214, '22003'),
  integerOverflow: condition(-1215, '22003'),
  decimalOverflow: condition(-1226, '22003'),
  bigintOverflow: condition(-1284, '22003'),
  stringTooLong: condition(-1279, '22001'),
  numberTooLong: condition(-1207, '22001'),
  badSubscript: condition(-306, '22011'),
  badArgument: condition(-25700, '22023'),
  serialUpdated: condition(-232, '428C9'),
  sequenceExhausted: condition(-8313, '2200H'),
  currvalUndefined: condition(-8315, '55000'),
  simpleLargeObjectMisuse: condition(-617, '42804'),

  // Dates
  badYear: condition(-1204, '22008'),
  badMonth: condition(-1205, '22008'),
  badDay: condition(-1206, '22008'),
  badDate: condition(-1218, '22007'),
  noConversion: condition(-1260, '42846'),
  firstFieldTooLong: condition(-1261, '22008'),
  nonDigitInDatetime: condition(-1262, '22007'),
  badDatetimeField: condition(-1263, '22008'),
  trailingDatetimeText: condition(-1264, '22007'),
  datetimeOverflow: condition(-1265, '22008'),
  incompatibleDatetimes: condition(-1266, '42804'),
  noSuchDatetime: condition(-1267, '22008'),
  badQualifier: condition(-1268, '42601'),

  // Transactions and locks
  noTransaction: condition(-255, '25P01'),
  savepointExists: condition(-32420, '3B001'),
  staleSnapshot: condition(-244, '40001', -107),
  tableInUse: condition(-242, '55006', -106),
  transactionOpen: condition(-535, '25001'),
  lockRefused: condition(-271, '55P03', -113),
  lockTimeout: condition(-271, '55P03', -154),
  deadlock: condition(-271, '40P01', -143),

  // Routines
  routineExists: condition(-673, '42723'),
  routineNotFound: condition(-674, '42883'),
  ambiguousRoutine: condition(-9700, '42725'),
  routineInUse: condition(-9809, '2BP01'),
  undeclaredVariable: condition(-667, '42703'),
  redeclaredVariable: condition(-669, '42710'),
  unsetVariable: condition(-696, '22004'),
  tooManyResults: condition(-684, '42804'),
  tooFewResults: condition(-685, '42804'),
  routineReturnedRows: condition(-686, '21000'),
  userMessage: condition(-746, 'P0001'),
  moduleMessage: condition(-937, 'U0001'),
  routineFailed: condition(-9791, '38000'),
  moduleNotLoaded: condition(-9794, '58P01'),
  procedureWithResult: condition(-9701, '42P13'),
  functionWithoutResult: condition(-9702, '42P13'),
  conflictingModifiers: condition(-9703, '42P13'),
  badModifier: condition(-9705, '42P13'),
  specificNameTaken: condition(-9716, '42723'),

  // Cursors and prepared statements
  cursorNotOpen: condition(-400, '24000'),
  notPrepared: condition(-410, '26000'),
  cursorDoesNotScroll: condition(-482, '55000'),

  // Casts
  noCast: condition(-9634, '42846'),
  unsuitableValue: condition(-9632, '42804'),
  badText: condition(-9634, '22P02'),
  castFunctionMissing: condition(-9637, '42883'),
  castExists: condition(-9919, '42710'),
  castNotAllowed: condition(-9920, '42P17'),
  castNotFound: condition(-9922, '42704'),
  castNeedsFunction: condition(-9928, '42P17'),

  // User types
  opaqueTypeExists: condition(-9631, '42710'),
  rowTypeExists: condition(-9991, '42710'),
  distinctTypeExists: condition(-9996, '42710'),
  typeInUse: condition(-9630, '2BP01'),
  rowTypeInUse: condition(-9990, '2BP01'),
  maxlenOnFixedType: condition(-9626, '42P17'),
  badPassedByValue: condition(-9627, '42P17'),
  valueOverMaxlen: condition(-9636, '22001'),
  noCompareRoutine: condition(-9832, '42883'),
  serialSourceType: condition(-9656, '42P17'),
  wrongFieldCount: condition(-9989, '42804'),
  badFieldName: condition(-9806, '42701'),

  // Collections
  nullElement: condition(-9978, '22004'),
  notACollection: condition(-9650, '42804'),
  collectionInGroupBy: condition(-9606, '42803'),
  collectionInDistinct: condition(-9607, '42803'),
  collectionInOrderBy: condition(-9608, '42803'),
  complexKey: condition(-9926, '42804'),

  // Functional indexes
  keyFunctionArguments: condition(-9843, '42P17'),
  unusableKeyFunction: condition(-9844, '42P17'),
  variantKeyFunction: condition(-9848, '42P17'),

  // Access methods
  indexMethodNotFound: condition(-9845, '42704'),
  methodNotFound: condition(-9867, '42704'),
  methodExists: condition(-9851, '42710'),
  unknownPurpose: condition(-9852, '42P17'),
  repeatedPurpose: condition(-9853, '42P17'),
  missingPurpose: condition(-9854, '42P17'),
  badPurposeValue: condition(-9855, '42P17'),
  methodNotUnique: condition(-9859, '0A000'),
  wrongKindOfMethod: condition(-9860, '42809'),
  badMethodParameter: condition(-9861, '22023'),
  methodNotOwned: condition(-9868, '42501'),
  methodInUse: condition(-9869, '2BP01'),
  directionNotAllowed: condition(-9842, '0A000'),
  purposeUndefined: condition(-9862, '55000', -12801),
  purposeNotLoaded: condition(-9862, '58P01', -12802),
  purposeThrew: condition(-9862, '38000', -12803),
  purposeFailed: condition(-9862, '38000', -12804),
  purposeResultInvalid: condition(-9862, '39000', -12805),

  // Operator classes
  opclassNotFound: condition(-9846, '42704'),
  opclassExists: condition(-9863, '42710'),
  opclassOnPrimary: condition(-9838, '42809'),
  mixedStrategySignatures: condition(-9839, '42P17'),
  badBtreeOpclass: condition(-9840, '42P17'),
  unsuitableOpclass: condition(-9841, '42804'),
  badStrategy: condition(-9864, '42P17'),
  opclassInUse: condition(-9872, '2BP01'),
  opclassNotOwned: condition(-9873, '42501'),

  // Loading
  fieldCountMismatch: condition(-846, '22P04'),
  badLoadData: condition(-847, '22P04'),
} as const;

/** After these the transaction may be gone, so a routine must not carry on as if it were not. */
const FATAL: readonly Condition[] = [Errors.cancelled, Errors.diskFull, Errors.storageFailure];

export function isCatchable({
  sqlcode,
  sqlstate,
}: Pick<Condition, 'sqlcode' | 'sqlstate'>): boolean {
  return !FATAL.some((fatal) => sqlcode === fatal.sqlcode && sqlstate === fatal.sqlstate);
}
