import * as mi from 'scabbard-db/udr-api';

const { sql, defineFunction } = mi;

/** Megabyte n is filled with the letter n places after 'a', round the alphabet. */
export const fill = defineFunction({
  name: 'fill',
  args: [sql.integer, sql.integer],
  returns: sql.integer,
  variant: true,
  run(fd, megabytes) {
    const bytes = Buffer.alloc(2 ** 20);
    for (let at = 0; at < megabytes; at++) {
      bytes.fill(97 + (at % 26));
      if (mi.mi_lo_write(null, fd, bytes, bytes.length) < 0) throw mi.lastLargeObjectError();
    }
    return megabytes;
  },
});

export const die = defineFunction({
  name: 'die',
  args: [],
  returns: sql.integer,
  variant: true,
  run: () => process.exit(1),
});
