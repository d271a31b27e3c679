-- The tables that the other scripts here include.
CREATE TABLE customer (id INT PRIMARY KEY, name VARCHAR(10), boss INT);
CREATE TABLE orders (num INT, customer INT, placed DATE, total DECIMAL(6,2));
CREATE TABLE item (num INT, product CHAR(6), qty INT);
INSERT INTO customer VALUES (1, 'Ann', NULL), (2, 'Bo', 1), (3, 'Cy', 2), (4, 'Di', 1);
INSERT INTO orders VALUES
  (10, 1, '01/05/2024', 10), (11, 1, '01/07/2024', 30), (12, 2, '01/07/2024', 30),
  (13, 2, '02/01/2024', NULL), (14, NULL, '02/02/2024', 5);
INSERT INTO item VALUES (10, 'bolt', 2), (10, 'nut', 4), (12, 'bolt', 1);
