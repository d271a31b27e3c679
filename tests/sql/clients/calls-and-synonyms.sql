-- Drivers run a routine by selecting from it.
CREATE TABLE berths (n INT, name VARCHAR(9));
CREATE PROCEDURE add_berth(n INT) INSERT INTO berths VALUES (n, 'new'); END PROCEDURE;
CREATE FUNCTION berth(k INT) RETURNING INT AS n, INT AS double; RETURN k, 2 * k; END FUNCTION;
SELECT * FROM add_berth(3) AS result;
SELECT * FROM berths;
SELECT * FROM berth(3);
SELECT * FROM generate_series(1, 2);

-- A synonym that can be read is listed as a view.
CREATE SYNONYM moorings FOR berths;
CREATE SYNONYM far FOR stores:customer;
SELECT table_name, table_type FROM information_schema.tables WHERE table_schema = 'public' ORDER BY 1;
SELECT column_name, data_type FROM information_schema.columns WHERE table_name = 'moorings' ORDER BY 1;
