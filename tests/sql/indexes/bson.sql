-- Indexes on the fields of documents.
CREATE TABLE people (id INTEGER, data BSON);
INSERT INTO people VALUES (1, '{"name": "Ada", "age": 36, "home": {"town": "Kent"}}'::JSON);
INSERT INTO people VALUES (2, '{"name": "Bo", "age": 9}'::JSON);
CREATE INDEX by_age ON people (BSON_VALUE_INT(data, 'age'));
CREATE INDEX by_town ON people (BSON_VALUE_LVARCHAR(data, 'home.town'), id) USING BSON;
CREATE UNIQUE INDEX by_name ON people (BSON_GET(data, "name")) USING BSON;
CREATE INDEX by_height ON people (BSON_VALUE_INT(data, 'height'));
-- @error -350
CREATE INDEX again ON people (BSON_VALUE_INT(data, 'age'));
-- @error -9844
CREATE INDEX i ON people (BSON_SIZE(data, 'age'));
-- @error -9844
CREATE INDEX i ON people (BSON_VALUE_INT(data, id));
-- @restart
UPDATE people SET data = '{"name": "Bo", "age": 40}'::JSON WHERE id = 2;
-- @error -239
INSERT INTO people VALUES (3, '{"age": 1, "name": "Ada"}'::JSON);

EXPLAIN SELECT id FROM people WHERE BSON_VALUE_INT(data, 'age') > 37;
SELECT id FROM people WHERE BSON_VALUE_INT(data, 'age') > 37;
EXPLAIN SELECT id FROM people WHERE BSON_VALUE_LVARCHAR(data, 'home.town') = 'Kent';
SELECT id FROM people WHERE BSON_VALUE_LVARCHAR(data, 'home.town') = 'Kent';
EXPLAIN SELECT id FROM people WHERE BSON_GET(data, 'name') = '{"name": "Bo"}'::JSON::BSON;
SELECT id FROM people WHERE BSON_GET(data, 'name') = '{"name": "Bo"}'::JSON::BSON;
EXPLAIN SELECT id FROM people WHERE BSON_VALUE_INT(data, 'weight') = 1;
