/** Tests for the options of am_check, such as `MI_CHECK_DATA(options)`. */
import * as constants from '../constants.ts';
import { miBoolean } from '../internal/descriptors.ts';

function testFor(mask: number): (options: number) => constants.mi_boolean {
  return (options) => miBoolean((options & mask) !== 0);
}

export const MI_CHECK_EXTENTS = testFor(constants.MI_CHECK_EXTENTS_MASK);
export const MI_CHECK_DATA = testFor(constants.MI_CHECK_DATA_MASK);
export const MI_CHECK_DATA_BLOBS = testFor(constants.MI_CHECK_DATA_BLOBS_MASK);
export const MI_DISPLAY_EXTENTS = testFor(constants.MI_DISPLAY_EXTENTS_MASK);
export const MI_DISPLAY_DATA = testFor(constants.MI_DISPLAY_DATA_MASK);
export const MI_DISPLAY_DATA_BLOBS = testFor(constants.MI_DISPLAY_DATA_BLOBS_MASK);
export const MI_DISPLAY_TPAGES = testFor(constants.MI_DISPLAY_TPAGES_MASK);
export const MI_DISPLAY_CPAGES = testFor(constants.MI_DISPLAY_CPAGES_MASK);
export const MI_DISPLAY_SPACE = testFor(constants.MI_DISPLAY_SPACE_MASK);
export const MI_CHECK_IDXKEYS = testFor(constants.MI_CHECK_IDXKEYS_MASK);
export const MI_CHECK_IDXKEYS_ROWIDS = testFor(constants.MI_CHECK_IDXKEYS_ROWIDS_MASK);
export const MI_DISPLAY_IDXKEYS = testFor(constants.MI_DISPLAY_IDXKEYS_MASK);
export const MI_DISPLAY_IDXKEYS_ROWIDS = testFor(constants.MI_DISPLAY_IDXKEYS_ROWIDS_MASK);
export const MI_DISPLAY_IDXKEYLEAVES = testFor(constants.MI_DISPLAY_IDXKEYLEAVES_MASK);
export const MI_DISPLAY_IDXKEYLEAVES_ROWIDS = testFor(
  constants.MI_DISPLAY_IDXKEYLEAVES_ROWIDS_MASK,
);
export const MI_DISPLAY_IDXSPACE = testFor(constants.MI_DISPLAY_IDXSPACE_MASK);
export const MI_CHECK_YES_TO_ALL = testFor(constants.MI_CHECK_YES_TO_ALL_MASK);
export const MI_CHECK_NO_TO_ALL = testFor(constants.MI_CHECK_NO_TO_ALL_MASK);
