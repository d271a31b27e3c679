-- Rows and collections pass to a module and back.
CREATE ROW TYPE stop (name VARCHAR(10) NOT NULL, at DATETIME HOUR TO MINUTE, lines SET(INTEGER NOT NULL));
CREATE FUNCTION same(stop) RETURNS stop EXTERNAL NAME 'composites' LANGUAGE C;
CREATE FUNCTION same(LIST(stop NOT NULL)) RETURNS LIST(stop NOT NULL)
  EXTERNAL NAME 'composites' LANGUAGE C;
CREATE FUNCTION shown(ROW) RETURNS LVARCHAR EXTERNAL NAME 'composites' LANGUAGE C;
CREATE FUNCTION shown(COLLECTION) RETURNS LVARCHAR EXTERNAL NAME 'composites' LANGUAGE C;
CREATE TABLE routes (stops LIST(stop NOT NULL));
INSERT INTO routes VALUES (LIST{ROW('Pier', '08:30', SET{1, 2})::stop, ROW('Mill', NULL, NULL)::stop});
SELECT same(stops), shown(stops) FROM routes;
-- @error -9791
SELECT shown(ROW(1, 'a'));
SELECT shown(ROW(1, 'a')::ROW(n INTEGER, s CHAR(2))), shown(MULTISET{LIST{1.5}, LIST{2.5, 3.5}});

-- Arrays and objects will do, and are checked.
CREATE FUNCTION stop_from(LVARCHAR) RETURNS stop EXTERNAL NAME 'composites(from_json)' LANGUAGE C;
SELECT stop_from('["Pier", "08:30", [2, 1, 2]]'), stop_from('{"lines": [], "at": null, "name": "Mill"}');
-- @error -9989
SELECT stop_from('["Pier", null]');
-- @error -9989
SELECT stop_from('{"name": "Pier", "at": null}');
-- @error -9989
SELECT stop_from('{"name": "Pier", "at": null, "lines": null, "line": 1}');
-- @error -391
SELECT stop_from('[null, null, null]');
-- @error -9978
SELECT stop_from('["Pier", null, [null]]');
-- @error -9791
SELECT stop_from('["Pier", null, ["1"]]');
-- @error -9791
SELECT stop_from('7');

-- One of another type is converted, or refused.
CREATE FUNCTION as_set(LIST(FLOAT NOT NULL)) RETURNS SET(INTEGER NOT NULL)
  EXTERNAL NAME 'composites(same)' LANGUAGE C;
SELECT as_set(LIST{1e0, 2e0, 1e0});
CREATE FUNCTION as_pair(stop) RETURNS ROW(a INTEGER, b INTEGER) EXTERNAL NAME 'composites(same)' LANGUAGE C;
-- @error -9632
SELECT as_pair(stop_from('["Pier", null, null]'));

-- They are parameters too, and can be built as in C.
CREATE FUNCTION store(LIST(stop NOT NULL)) RETURNS INTEGER EXTERNAL NAME 'composites' LANGUAGE C;
SELECT store(LIST{stop_from('["Dock", null, [9]]')});
SELECT stops FROM routes;
CREATE FUNCTION built() RETURNS stop EXTERNAL NAME 'composites' LANGUAGE C;
SELECT built();

CREATE FUNCTION type_facts(LVARCHAR) RETURNS LVARCHAR EXTERNAL NAME 'composites' LANGUAGE C;
CREATE DISTINCT TYPE price AS DECIMAL(8,2);
CREATE OPAQUE TYPE pair (INTERNALLENGTH = 16, ALIGNMENT = 8);
SELECT t, type_facts(t) AS facts FROM TABLE(LIST{'integer', 'VARCHAR(20)', 'price', 'pair', 'stop',
  'set(price not null)', 'datetime year to second', 'nonesuch', 'int, int', 'int) x'}::LIST(LVARCHAR NOT NULL)) AS v(t);
