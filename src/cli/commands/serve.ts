import { Command } from 'commander';
import { DEFAULT_DATABASE, DEFAULT_HOST, DEFAULT_PORT } from '../../server/index.ts';
import { DEFAULT_USER, Server, type ServerOptions } from '../../server/index.ts';
import { UserError } from '../user-error.ts';
import { limitOptions, limitsOf, type LimitOptions } from './limit-options.ts';
import { filesOption, integerBetween, modulesOption } from './options.ts';

interface ServeOptions extends LimitOptions {
  readonly data: string;
  readonly host: string;
  readonly port: number;
  readonly modules: string[];
  readonly files: string[];
  readonly trust?: true;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly tlsRequired?: true;
}

export function serveCommand(): Command {
  const command = new Command('serve')
    .description('run a server until it is interrupted')
    .option('--data <dir>', 'the data directory, made if it is missing', 'scabbard-data')
    .option('--host <address>', 'the address to listen on', DEFAULT_HOST)
    .option(
      '--port <number>',
      'the port; 0 takes any free one',
      integerBetween(0, 65535),
      DEFAULT_PORT,
    )
    .addOption(modulesOption())
    .addOption(filesOption())
    .option('--trust', 'ask for no password; only on a loopback address')
    .option('--tls-cert <file>', 'offer TLS with this certificate, as PEM')
    .option('--tls-key <file>', 'the private key of that certificate, as PEM')
    .option('--tls-required', 'refuse clients that do not use TLS')
    .action(serve);
  for (const option of limitOptions()) command.addOption(option);
  return command;
}

async function serve(options: ServeOptions): Promise<void> {
  const { data, host, port, modules, files, trust } = options;
  // Losing the reader of the log is no reason to drop every client.
  process.stderr.on('error', () => {});
  const server = await Server.start({
    dataDirectory: data,
    host,
    port,
    moduleDirectories: modules,
    files: { writable: files },
    trust: trust ?? false,
    tls: tlsOf(options),
    limits: limitsOf(options),
    logLevel: 'info',
  });
  // The handlers stay: under npm, one Ctrl-C arrives twice.
  const stopRequested = new Promise((resolve) => {
    process.on('SIGINT', resolve).on('SIGTERM', resolve);
  });
  console.log(greeting(server, trust ?? false));
  await stopRequested;
  await server.close();
}

function tlsOf({ tlsCert, tlsKey, tlsRequired }: ServeOptions): ServerOptions['tls'] {
  if ((tlsCert ?? tlsKey ?? tlsRequired) === undefined) return undefined;
  if (!tlsCert || !tlsKey) throw new UserError('TLS needs both --tls-cert and --tls-key.');
  return { certificateFile: tlsCert, keyFile: tlsKey, required: tlsRequired ?? false };
}

function greeting({ address: { host, port }, directory }: Server, trust: boolean): string {
  const password = trust ? '' : `PGPASSWORD="$(cat ${shellWord(directory.passwordFile)})" `;
  return [
    'Connect with either of:',
    `  npx scabbard sql --data ${shellWord(directory.path)}`,
    `  ${password}psql -h ${host} -p ${port} -U ${DEFAULT_USER} ${DEFAULT_DATABASE}`,
    `Scabbard is ready on ${host.includes(':') ? `[${host}]` : host}:${port}`,
  ].join('\n');
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
