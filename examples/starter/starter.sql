-- `scabbard test .` runs this and compares what happens with the .out file; --update records it.
CREATE EXTENSION starter;

CREATE TABLE bookings (guest VARCHAR(20), nights span);
CREATE INDEX bookings_nights ON bookings (nights) USING starter;
INSERT INTO bookings VALUES ('Ada', '1..4'), ('Ben', '4..9'), ('Cy', '12..14'), ('Dee', NULL);

SELECT guest, nights FROM bookings WHERE meets(nights, '9..12') ORDER BY nights;

-- The plan names the index.
EXPLAIN SELECT guest FROM bookings WHERE meets('4..4', nights);

-- @error -9791
INSERT INTO bookings VALUES ('Eve', '7..3');
