-- Registers the module boxes.ts. Start the server with --modules and this folder.
BEGIN WORK;

-- A box is written as two opposite corners: 'x1 y1 x2 y2'.
CREATE OPAQUE TYPE box (INTERNALLENGTH = 32, ALIGNMENT = 8);
CREATE FUNCTION box_in(LVARCHAR) RETURNS box WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(input)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION box_out(box) RETURNS LVARCHAR WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(output)' LANGUAGE JAVASCRIPT;
CREATE IMPLICIT CAST (LVARCHAR AS box WITH box_in);
CREATE EXPLICIT CAST (box AS LVARCHAR WITH box_out);
CREATE FUNCTION box(x1 FLOAT, y1 FLOAT, x2 FLOAT, y2 FLOAT) RETURNS box WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(makeBox)' LANGUAGE JAVASCRIPT;

-- These seven are all that the default class, rtree_ops, needs.
CREATE FUNCTION overlap(box, box) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(overlap)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION equal(box, box) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(equal)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION contains(box, box) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(contains)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION within(box, box) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(within)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION union(box, box) RETURNS box WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(union)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION size(box) RETURNS FLOAT WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(size)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION inter(box, box) RETURNS box WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(inter)' LANGUAGE JAVASCRIPT;

-- box_ops adds nearest-first scans, and hands the index plain coordinates, which is much faster.
CREATE FUNCTION distance(box, box) RETURNS FLOAT WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(distance)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION corners(box) RETURNS BYTE WITH (NOT VARIANT)
  EXTERNAL NAME 'boxes(corners)' LANGUAGE JAVASCRIPT;
CREATE OPCLASS box_ops FOR rtree
  STRATEGIES (overlap, equal, contains, within, distance)
  SUPPORT (union, size, inter, NULL, NULL, NULL, NULL, NULL, corners);

COMMIT WORK;
