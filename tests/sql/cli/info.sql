-- The INFO statements of DB-Access.
CREATE TABLE ships (id SERIAL, fee MONEY(8,2) NOT NULL, seen DATETIME YEAR TO MINUTE)
  FRAGMENT BY EXPRESSION id < 10 IN east, REMAINDER IN west;
CREATE UNIQUE INDEX by_fee ON ships (fee DESC, id);
CREATE SYNONYM boats FOR ships;
CREATE TEMP TABLE notes (line LVARCHAR(99));

INFO TABLES;
INFO COLUMNS FOR ships;
info columns { of a temporary table } for Notes;
INFO INDEXES FOR informix.boats;
INFO FRAGMENTS FOR ships;
GRANT SELECT, UPDATE, REFERENCES ON ships TO ann;
INFO PRIVILEGES FOR ships;
INFO REFERENCES FOR ships;

-- @error -206
INFO STATUS FOR gone;
-- @error -201
INFO COLUMNS;
