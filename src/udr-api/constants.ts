/** The DataBlade API's constants, under their C names and with their C values. */

export const MI_OK = 0;
export const MI_ERROR = -1;

/** What a C function declared as `mi_boolean` returns. A SQL BOOLEAN is a JavaScript boolean. */
export type mi_boolean = typeof MI_TRUE | typeof MI_FALSE;
export const MI_TRUE = 1;
export const MI_FALSE = 0;

// Results of am_getnext, mi_get_result and mi_next_row
export const MI_NO_MORE_RESULTS = 0;
export const MI_ROWS = 1;
export const MI_DML = 3;
export const MI_DDL = 4;
export const MI_FUNCTION_RESULTS = 5;
export const MI_END_OF_DATA = 6;

// How a statement is run
export const MI_QUERY_NORMAL = 0;
export const MI_QUERY_BINARY = 1;
export const MI_BINARY = 0x1;
export const MI_SEND_SENSITIVE = 0x2;
export const MI_SEND_READ = 0x4;
export const MI_SEND_SCROLL = 0x8;
export const MI_SEND_REOPT = 0x10;
export const MI_SEND_HOLD = 0x20;

// How a cursor moves
export const MI_CURSOR_NEXT = 0;
export const MI_CURSOR_PRIOR = 1;
export const MI_CURSOR_FIRST = 2;
export const MI_CURSOR_LAST = 3;
export const MI_CURSOR_ABSOLUTE = 4;
export const MI_CURSOR_RELATIVE = 5;
export const MI_CURSOR_CURRENT = 6;

// Options of a collection's cursor
export const MI_COLL_NOSCROLL = 0x1;
export const MI_COLL_READONLY = 0x2;

// Kinds of routine
export const MI_FUNC = 0;
export const MI_PROC = 1;

// What mi_cast_get has found
export const MI_NO_CAST = 0;
export const MI_NOP_CAST = 1;
export const MI_SYSTEM_CAST = 2;
export const MI_UDR_CAST = 3;
export const MI_EXPLICIT_CAST = 4;
export const MI_IMPLICIT_CAST = 5;
export const MI_ERROR_CAST = 6;

// Results of mi_value
export const MI_NORMAL_VALUE = 0;
export const MI_NULL_VALUE = 1;
export const MI_ROW_VALUE = 2;
export const MI_COLLECTION_VALUE = 3;

// Kinds of message for mi_db_error_raise
export const MI_MESSAGE = 1;
export const MI_EXCEPTION = 2;
export const MI_SQL = 3;

// Events for mi_register_callback
export const MI_EVENT_SAVEPOINT = -3;
export const MI_EVENT_COMMIT_ABORT = -2;
export const MI_Exception = 0;
export const MI_EVENT_END_STMT = 8;
export const MI_EVENT_END_SESSION = 9;
export const MI_EVENT_END_XACT = 10;
export const MI_EVENT_POST_XACT = 11;

// What a callback returns
export const MI_CB_CONTINUE = 0;
export const MI_CB_EXC_HANDLED = 1;

// Results of mi_transition_type
export const MI_BEGIN = 0;
export const MI_NORMAL_END = 1;
export const MI_ABORT_END = 2;

// Results of mi_transaction_state
export const MI_NO_XACT = 0;
export const MI_EXPLICIT_XACT = 1;
export const MI_IMPLICIT_XACT = 2;

// What the server asks of an iterator
export const SET_INIT = 0;
export const SET_RETONE = 1;
export const SET_END = 2;

// Nodes of a qualification
export const MI_BOOLOP_NONE = 0;
export const MI_BOOLOP_AND = 1;
export const MI_BOOLOP_OR = 2;

// Verdicts on them
export const MI_VALUE_NOT_EVALUATED = 0;
export const MI_VALUE_TRUE = 1;
export const MI_VALUE_FALSE = 2;

// Isolation levels
export const MI_ISO_ERROR = -1;
export const MI_ISO_NOTRANSACTION = 0;
export const MI_ISO_READUNCOMMITTED = 1;
export const MI_ISO_READCOMMITTED = 2;
export const MI_ISO_CURSORSTABILITY = 3;
export const MI_ISO_REPEATABLEREAD = 4;
export const MI_ISO_SERIALIZABLE = 5;

// What a scan locks: the whole object, or rows within it
export const MI_LCK_S = 0;
export const MI_LCK_X = 1;
export const MI_LCK_IS_S = 2;
export const MI_LCK_IX_X = 3;
export const MI_LCK_SIX_X = 4;

// Levels of UPDATE STATISTICS
export const MI_US_ERROR = -1;
export const MI_US_NOT_RUNNING = 0;
export const MI_US_LOW = 1;
export const MI_US_MED = 2;
export const MI_US_HIGH = 3;

/** What mi_tab_check_msg answers outside am_check. */
export const MI_INVALID_CALL = 1;

// Bits of the options of am_check
export const MI_CHECK_EXTENTS_MASK = 0x1;
export const MI_CHECK_DATA_MASK = 0x2;
export const MI_CHECK_DATA_BLOBS_MASK = 0x4;
export const MI_DISPLAY_EXTENTS_MASK = 0x8;
export const MI_DISPLAY_DATA_MASK = 0x10;
export const MI_DISPLAY_DATA_BLOBS_MASK = 0x20;
export const MI_DISPLAY_TPAGES_MASK = 0x40;
export const MI_DISPLAY_CPAGES_MASK = 0x80;
export const MI_DISPLAY_SPACE_MASK = 0x100;
export const MI_CHECK_IDXKEYS_MASK = 0x200;
export const MI_CHECK_IDXKEYS_ROWIDS_MASK = 0x400;
export const MI_DISPLAY_IDXKEYS_MASK = 0x800;
export const MI_DISPLAY_IDXKEYS_ROWIDS_MASK = 0x1000;
export const MI_DISPLAY_IDXKEYLEAVES_MASK = 0x2000;
export const MI_DISPLAY_IDXKEYLEAVES_ROWIDS_MASK = 0x4000;
export const MI_DISPLAY_IDXSPACE_MASK = 0x8000;
export const MI_CHECK_YES_TO_ALL_MASK = 0x40000;
export const MI_CHECK_NO_TO_ALL_MASK = 0x80000;
