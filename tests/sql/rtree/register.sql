CREATE OPAQUE TYPE shape (INTERNALLENGTH = VARIABLE, MAXLEN = 100);
CREATE FUNCTION shape_in(LVARCHAR) RETURNS shape WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(input)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION shape_out(shape) RETURNS LVARCHAR WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(output)' LANGUAGE JAVASCRIPT;
CREATE IMPLICIT CAST (LVARCHAR AS shape WITH shape_in);
CREATE EXPLICIT CAST (shape AS LVARCHAR WITH shape_out);

CREATE FUNCTION meets(shape, shape) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(meets)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION same(shape, shape) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(same)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION holds(shape, shape) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(holds)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION lies_in(shape, shape) RETURNS BOOLEAN WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(liesIn)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION straight(shape, shape) RETURNS FLOAT WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(straight)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION longest_gap(shape, shape) RETURNS FLOAT WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(longestGap)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION longest_gap(BYTE, shape) RETURNS FLOAT WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(longestGap)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION shape_corners(shape) RETURNS BYTE WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(corners)' LANGUAGE JAVASCRIPT;

-- With Informix's signatures, with and without the word OUT.
CREATE FUNCTION shape_union(shape, shape, shape) RETURNS INTEGER WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(union)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION shape_size(shape, DOUBLE PRECISION) RETURNS INTEGER WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(size)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION shape_inter(a shape, b shape, OUT result shape) RETURNS INTEGER WITH (NOT VARIANT)
  EXTERNAL NAME 'shapes(inter)' LANGUAGE JAVASCRIPT;

CREATE OPCLASS generic_ops FOR rtree STRATEGIES (meets, same, holds, lies_in, straight)
  SUPPORT (shape_union, shape_size, shape_inter);
CREATE OPCLASS boxed_ops FOR rtree STRATEGIES (meets, same, holds, lies_in, straight)
  SUPPORT (shape_union, shape_size, shape_inter, NULL, NULL, NULL, NULL, NULL, shape_corners);
CREATE OPCLASS gap_ops FOR rtree STRATEGIES (meets, same, holds, lies_in, longest_gap)
  SUPPORT (shape_union, shape_size, shape_inter, NULL, NULL, NULL, NULL, NULL, shape_corners, longest_gap);
