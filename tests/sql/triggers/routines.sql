CREATE TABLE account (id SERIAL, balance INT, note VARCHAR(10));
CREATE TABLE log (n SERIAL, what VARCHAR(40));
CREATE PROCEDURE watch(tag CHAR(1)) REFERENCING OLD AS o NEW AS n FOR account;
  DEFINE verb VARCHAR(10);
  IF INSERTING THEN LET verb = 'insert'; LET n.balance = n.balance + 100;
  ELIF (UPDATING) THEN LET verb = 'update'; LET n.note = 'was ' || o.balance;
  ELIF DELETING THEN LET verb = 'delete';
  ELIF SELECTING THEN LET verb = 'select';
  END IF;
  INSERT INTO log VALUES (0, tag || ' ' || verb || ' ' || NVL(o.balance, -1) || ' ' || NVL(n.balance, -1));
END PROCEDURE;
CREATE TRIGGER ti INSERT ON account REFERENCING NEW AS post FOR EACH ROW
  (EXECUTE PROCEDURE watch('i') WITH TRIGGER REFERENCES, INSERT INTO log VALUES (0, 'next sees ' || post.balance));
CREATE TRIGGER tu UPDATE ON account FOR EACH ROW (EXECUTE PROCEDURE watch('u') WITH TRIGGER REFERENCES);
CREATE TRIGGER td DELETE ON account FOR EACH ROW (EXECUTE PROCEDURE watch('d') WITH TRIGGER REFERENCES);
CREATE TRIGGER ts SELECT ON account FOR EACH ROW (EXECUTE PROCEDURE watch('s') WITH TRIGGER REFERENCES);
INSERT INTO account (balance) VALUES (5);
UPDATE account SET balance = 7;
SELECT * FROM account;
-- The routine follows its table.
RENAME TABLE account TO ledger;
DELETE FROM ledger;
SELECT what FROM log ORDER BY n;

-- @error -732
EXECUTE PROCEDURE watch('x');
-- @error -732
EXECUTE PROCEDURE watch('x') WITH TRIGGER REFERENCES;
-- @error -732
CREATE TRIGGER bad INSERT ON log FOR EACH ROW (EXECUTE PROCEDURE watch('x') WITH TRIGGER REFERENCES);
-- @error -732
CREATE PROCEDURE bad() REFERENCING OLD AS o FOR ledger; LET o.balance = 0; END PROCEDURE;
-- @error -206
CREATE PROCEDURE bad() REFERENCING OLD AS o FOR nowhere; END PROCEDURE;

CREATE PROCEDURE renumber() REFERENCING NEW AS n FOR ledger; LET n.id = 0; END PROCEDURE;
CREATE TRIGGER tr INSERT ON ledger FOR EACH ROW (EXECUTE PROCEDURE renumber() WITH TRIGGER REFERENCES);
-- @error -232
INSERT INTO ledger (balance) VALUES (1);

-- Sequences, in a routine and in an action: 1, 2, then 3.
CREATE SEQUENCE s;
CREATE FUNCTION draw() RETURNING INT; DEFINE a INT; LET a = s.nextval; RETURN a; END FUNCTION;
EXECUTE FUNCTION draw();
CREATE TABLE ticket (a INT, b INT);
CREATE TRIGGER number INSERT ON ticket FOR EACH ROW (EXECUTE FUNCTION draw() INTO a, UPDATE ticket SET b = s.nextval);
INSERT INTO ticket (a) VALUES (0);
SELECT * FROM ticket;
