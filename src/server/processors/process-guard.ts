/**
 * In a worker, Node.js makes `process.exit` end only the thread and refuses `process.abort`. But
 * `process.kill` would still reach the whole server, so a module's slip there is refused too.
 */
export function guardProcess(): void {
  const kill = process.kill.bind(process);
  process.kill = (pid, signal) => {
    // 0 and the negative numbers name groups of processes. Signal 0 only asks whether one exists.
    const mayBeServer = Number(pid) === process.pid || Number(pid) <= 0;
    if (mayBeServer && signal !== 0) throw new Error('A module cannot send a signal to the server');
    return kill(pid, signal);
  };
}
