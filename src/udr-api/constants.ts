/** The DataBlade API's constants, under their C names and with their C values. */

export const MI_OK = 0;
export const MI_ERROR = -1;

/** What a C function declared as `mi_boolean` returns. A SQL BOOLEAN is a JavaScript boolean. */
export type mi_boolean = typeof MI_TRUE | typeof MI_FALSE;
export const MI_TRUE = 1;
export const MI_FALSE = 0;

// Results of am_getnext
export const MI_NO_MORE_RESULTS = 0;
export const MI_ROWS = 1;

// Results of mi_value
export const MI_NORMAL_VALUE = 0;
export const MI_NULL_VALUE = 1;
export const MI_ROW_VALUE = 2;
export const MI_COLLECTION_VALUE = 3;

// Kinds of message for mi_db_error_raise
export const MI_MESSAGE = 1;
export const MI_EXCEPTION = 2;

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
