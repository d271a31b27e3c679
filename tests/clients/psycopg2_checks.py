"""Run by psycopg2.slow.ts, with a server's URL as the argument."""
import io
import sys
import threading
import unittest
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import psycopg2
import psycopg2.errors
import psycopg2.extras

URL = sys.argv.pop()


class Checks(unittest.TestCase):
    def setUp(self):
        self.connection = psycopg2.connect(URL)
        self.addCleanup(self.connection.close)
        self.cursor = self.connection.cursor()

    def rows(self, sql, values=None):
        self.cursor.execute(sql, values)
        return self.cursor.fetchall()

    def test_values_come_back(self):
        self.cursor.execute("""CREATE TABLE v (n BIGINT, f FLOAT, d DECIMAL(9,3), b BOOLEAN,
            s LVARCHAR, day DATE, at DATETIME YEAR TO FRACTION(5), raw BYTE, nothing INT)""")
        values = (-2**62, 0.1, Decimal('-12.345'), True, "it's \\ é;\n", date(1999, 12, 31),
                  datetime(2020, 6, 30, 1, 2, 3, 450000), b"\0\xff'\\", None)
        self.cursor.execute('INSERT INTO v VALUES %s', (values,))
        [row] = self.rows('SELECT * FROM v')
        self.assertEqual(row[:7] + (bytes(row[7]), row[8]), values)

    def test_times_intervals_and_lists(self):
        self.cursor.execute('CREATE TABLE w (t DATETIME HOUR TO SECOND, i INTERVAL DAY TO SECOND)')
        self.cursor.execute('INSERT INTO w VALUES (%s, %s)', (time(1, 2, 3), timedelta(hours=-25)))
        self.assertEqual(self.rows('SELECT * FROM w'), [('01:02:03', '-1 01:00:00')])
        self.assertEqual(self.rows('SELECT %s + %s', (datetime(2020, 2, 28), timedelta(2, 1))),
                         [(datetime(2020, 3, 1, 0, 0, 1),)])
        self.assertEqual(self.rows('SELECT 2 = ANY(%s), 2 = ANY(%s), 2 IN %s', ([1, 2], [], (2,))),
                         [(True, False, True)])

    def test_transactions_and_errors(self):
        [(key,)] = self.rows("INSERT INTO ships (name) VALUES (%s) RETURNING id", ('Ada',))
        with self.assertRaises(psycopg2.errors.UniqueViolation) as caught:
            self.cursor.execute('INSERT INTO ships (id) VALUES (%s)', (key,))
        self.assertEqual(caught.exception.diag.message_detail, 'SQLCODE=-268 ISAM=-100')
        self.connection.rollback()
        self.assertEqual(self.rows('SELECT name FROM ships'), [])

    def test_session_modes(self):
        self.connection.set_session(isolation_level='SERIALIZABLE', readonly=True)
        self.assertEqual(self.rows('SHOW transaction_isolation'), [('serializable',)])
        for autocommit in (False, True):
            self.connection.rollback()
            self.connection.set_session(readonly=True, autocommit=autocommit)
            with self.assertRaises(psycopg2.errors.ReadOnlySqlTransaction):
                self.cursor.execute('DELETE FROM ships')
        self.connection.reset()
        self.cursor.execute('DELETE FROM ships')

    def test_named_cursor_reads_a_large_result(self):
        with self.connection.cursor('Big one') as cursor:
            cursor.execute("SELECT n, rpad('x', 50) FROM generate_series(1, %s) n", (50000,))
            self.assertEqual([n for n, _ in cursor], list(range(1, 50001)))

    def test_copy_and_batches(self):
        self.cursor.execute('CREATE TABLE c (n INT, s VARCHAR(9))')
        self.cursor.copy_from(io.StringIO('1\té\n2\t\\N\n'), 'c', columns=('n', 's'))
        psycopg2.extras.execute_values(self.cursor, 'INSERT INTO c VALUES %s', [(3, 'a\\b')])
        out = io.StringIO()
        self.cursor.copy_to(out, 'c')
        self.assertEqual(out.getvalue(), '1\té\n2\t\\N\n3\ta\\\\b\n')

    def test_encodings_and_notices(self):
        self.connection.set_client_encoding('LATIN1')
        self.assertEqual(self.rows("SELECT upper('é'), 'abc'::CHAR(2)"), [('É', 'ab')])
        self.assertIn('cut to 2 bytes', self.connection.notices[0])
        with self.assertRaises(psycopg2.errors.UntranslatableCharacter):
            self.cursor.execute("SELECT E'\\u20ac'")

    def test_cancel(self):
        done = threading.Event()

        def keep_cancelling():
            while not done.wait(0.05):
                self.connection.cancel()

        thread = threading.Thread(target=keep_cancelling)
        thread.start()
        try:
            with self.assertRaises(psycopg2.errors.QueryCanceled):
                self.cursor.execute('SELECT count(*) FROM syscolumns a, syscolumns b, '
                                    'syscolumns c, syscolumns d, syscolumns e')
        finally:
            done.set()
            thread.join()


unittest.main()
