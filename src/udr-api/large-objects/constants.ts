// How an object is opened
export const MI_LO_APPEND = 0x1;
export const MI_LO_WRONLY = 0x2;
export const MI_LO_RDONLY = 0x4;
export const MI_LO_RDWR = 0x8;
export const MI_LO_DIRTY_READ = 0x10;
export const MI_LO_NODIRTY_READ = 0x800;
export const MI_LO_TRUNC = 0x10000000;
export const MI_LO_LOCKALL = 0x1000;
export const MI_LO_LOCKRANGE = 0x2000;
/** The name that the manual also uses for it. */
export const LO_LOCKRANGE = MI_LO_LOCKRANGE;

// Hints for an opening, which change nothing
export const MI_LO_RANDOM = 0x20;
export const MI_LO_SEQUENTIAL = 0x40;
export const MI_LO_FORWARD = 0x80;
export const MI_LO_REVERSE = 0x100;
export const MI_LO_BUFFER = 0x200;
export const MI_LO_NOBUFFER = 0x400;

// Modes for mi_lo_lock
export const MI_LO_SHARED_MODE = 1;
export const MI_LO_EXCLUSIVE_MODE = 2;

/** As the length of a lock: to the end of the object, however far that moves. */
export const MI_LO_MAX_END = -1;
/** As the length of a lock: to the end that the object has now. */
export const MI_LO_CURRENT_END = -2;

// What an offset is counted from
export const MI_LO_SEEK_SET = 0;
export const MI_LO_SEEK_CUR = 1;
export const MI_LO_SEEK_END = 2;

// The flags of a specification
export const MI_LO_ATTR_LOG = 0x1;
export const MI_LO_ATTR_NO_LOG = 0x2;
export const MI_LO_ATTR_DELAY_LOG = 0x4;
export const MI_LO_ATTR_KEEP_LASTACCESS_TIME = 0x8;
export const MI_LO_ATTR_NOKEEP_LASTACCESS_TIME = 0x10;
export const MI_LO_ATTR_HIGH_INTEG = 0x20;
export const MI_LO_ATTR_MODERATE_INTEG = 0x40;
export const MI_LO_ATTR_TEMP = 0x80;

// How a file is opened
export const MI_O_EXCL = 0x1;
export const MI_O_APPEND = 0x2;
export const MI_O_TRUNC = 0x4;
export const MI_O_RDWR = 0x8;
export const MI_O_RDONLY = 0x10;
export const MI_O_WRONLY = 0x20;
export const MI_O_BINARY = 0x40;
export const MI_O_TEXT = 0x80;
export const MI_O_SERVER_FILE = 0x10000000;
export const MI_O_CLIENT_FILE = 0x20000000;

/** The length of an `MI_LO_HANDLE`. */
export const MI_LO_SIZE = 72;
