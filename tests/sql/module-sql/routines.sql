-- Calling routines and casts from a module. A number in brackets is a handled exception.
CREATE FUNCTION called(LVARCHAR, LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'routines' LANGUAGE C;
CREATE TABLE t (n INTEGER);
CREATE FUNCTION ratio(a FLOAT, b FLOAT DEFAULT 2) RETURNING FLOAT; RETURN a / b; END FUNCTION;
CREATE PROCEDURE keep(n INTEGER) INSERT INTO t VALUES (n); END PROCEDURE;
SELECT called('function ratio(float, float)', '[1, 4]') AS exact,
  called('informix.RATIO(int)', '[3]') AS resolved,
  called('ratio(float, float)', '[null, 4]') AS null_result,
  called('ratio(float, float)', '[1, 0]') AS failed,
  called('ratio(float, float)', '[1]') AS too_few;
SELECT called('upper(varchar)', '["abc"]') AS builtin,
  called('lessthan(int, int)', '[1, 2]') AS operator,
  called('procedure keep(integer)', '[7]') AS procedure;
SELECT called('absent(int)', '[]') AS no_name,
  called('ratio(absent)', '[]') AS no_type,
  called('nobody.ratio(float)', '[]') AS other_owner,
  called('function keep(int)', '[]') AS other_kind,
  called('ratio', '[]') AS malformed;
SELECT * FROM t;

CREATE FUNCTION counter(INTEGER) RETURNS INTEGER WITH (HANDLESNULLS, INTERNAL)
  EXTERNAL NAME 'routines' LANGUAGE C;
CREATE FUNCTION counted() RETURNS LVARCHAR EXTERNAL NAME 'routines' LANGUAGE C;
SELECT counted();
CREATE FUNCTION halved(INTEGER, OUT INTEGER) RETURNS INTEGER EXTERNAL NAME 'routines' LANGUAGE C;
CREATE FUNCTION with_output(INTEGER) RETURNS LVARCHAR EXTERNAL NAME 'routines' LANGUAGE C;
SELECT with_output(7), with_output(8);

-- A descriptor that is kept follows the catalog.
CREATE FUNCTION call_kept() RETURNS INTEGER EXTERNAL NAME 'routines' LANGUAGE C;
CREATE FUNCTION version() RETURNING INTEGER; RETURN 1; END FUNCTION;
SELECT call_kept();
DROP FUNCTION version;
-- @error -674
SELECT call_kept();
CREATE FUNCTION version() RETURNING INTEGER; RETURN 2; END FUNCTION;
SELECT call_kept();

CREATE FUNCTION cast_of(LVARCHAR, LVARCHAR, LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'routines(cast)' LANGUAGE C;
CREATE DISTINCT TYPE miles AS FLOAT;
CREATE DISTINCT TYPE km AS FLOAT;
CREATE FUNCTION to_km(m miles) RETURNING km; RETURN (m::FLOAT * 1.6)::km; END FUNCTION;
CREATE EXPLICIT CAST (miles AS km WITH to_km);
SELECT cast_of('integer', 'lvarchar', '12') AS a, cast_of('char', 'date', '"1900-01-02"') AS b,
  cast_of('miles', 'km', '10') AS c, cast_of('km', 'miles', '1') AS d, cast_of('km', 'float', '1') AS e;

-- What MI_FPARAM tells, twice: a setter must not reach the catalog.
CREATE FUNCTION about(LVARCHAR, DATETIME YEAR TO SECOND, ROW) RETURNS DECIMAL(8,2)
  EXTERNAL NAME 'routines' LANGUAGE C;
-- @error -937
SELECT about('né', CURRENT, ROW(1, 2e0));
-- @error -937
SELECT about('', CURRENT, ROW(1));
