CREATE TABLE t (id INT, j JSON, doc BSON);
INSERT INTO t VALUES (1, '{ "a": 1 }', '{n: 1, who: {name: "Ann"}, ok: true}'::JSON::BSON);
INSERT INTO t VALUES (2, NULL, '{n: 2.5}'::JSON);
SELECT j, doc::JSON AS doc FROM t;
SELECT BSON_GET(doc, 'n', 'm')::JSON AS pair, BSON_VALUE_DOUBLE(doc, 'n') AS n,
  BSON_VALUE_LVARCHAR(doc, 'who.name') AS name, BSON_VALUE_BOOLEAN(doc, 'ok') AS ok
FROM t ORDER BY 2 DESC;
UPDATE t SET doc = BSON_UPDATE(doc, '{$set: {n: 7}}') WHERE BSON_VALUE_INT(doc, 'ok') IS NULL AND id = 2;
SELECT doc::JSON AS doc, BSON_SIZE(doc, '') AS size FROM t WHERE BSON_GET(doc, 'n') = '{n: 7}'::JSON::BSON;
SELECT genBSON(t, 0, 1)::JSON AS made FROM t WHERE id = 2;
-- @error -9634
SELECT '{n: '::JSON;
