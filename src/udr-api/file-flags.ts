export const MI_O_EXCL = 0x1;
export const MI_O_APPEND = 0x2;
export const MI_O_TRUNC = 0x4;
export const MI_O_RDWR = 0x8;
export const MI_O_WRONLY = 0x20;
export const MI_O_CLIENT_FILE = 0x20000000;
