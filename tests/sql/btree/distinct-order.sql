-- A distinct type's own compare orders its values everywhere, with or without an index.
CREATE DISTINCT TYPE login AS VARCHAR(20);
CREATE FUNCTION compare(login, login) RETURNS INTEGER WITH (NOT VARIANT)
  EXTERNAL NAME 'orders(caselessCompare)' LANGUAGE JAVASCRIPT;
CREATE TABLE visit (name login);
INSERT INTO visit VALUES ('Bob'), ('ada'), ('BOB'), ('Cy'), (NULL);
SELECT name, RANK() OVER (ORDER BY name) FROM visit ORDER BY name;
SELECT DISTINCT name FROM visit ORDER BY 1;
SELECT name, COUNT(*) FROM visit GROUP BY name ORDER BY name;
SELECT MIN(name), MAX(name), COUNT(DISTINCT name) FROM visit;
SELECT name FROM visit INTERSECT SELECT 'ADA'::login;
SELECT name FROM visit WHERE name IN (SELECT 'bob'::login);

-- As its source type it has the built-in order.
SELECT name FROM visit ORDER BY name::VARCHAR(20);
SELECT COUNT(DISTINCT name), COUNT(DISTINCT name::VARCHAR(20)) FROM visit;

CREATE INDEX visit_name ON visit (name);
EXPLAIN SELECT name FROM visit WHERE name > 'b'::login ORDER BY name;
SELECT name FROM visit WHERE name > 'b'::login ORDER BY name;
SELECT {+INDEX(visit)} name FROM visit WHERE name::VARCHAR(20) < 'a' ORDER BY name::VARCHAR(20);
SELECT {+INDEX(visit)} name FROM visit ORDER BY name::VARCHAR(20) DESC;
SELECT {+INDEX(visit)} name FROM visit WHERE name::VARCHAR(20) LIKE 'BO%';
