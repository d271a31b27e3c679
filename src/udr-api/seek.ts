export const MI_LO_SEEK_SET = 0;
export const MI_LO_SEEK_CUR = 1;
export const MI_LO_SEEK_END = 2;
