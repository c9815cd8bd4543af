const warned = new Set<string>();

/**
 * Tells the developer of a mistake that must not stop the program, once for each message. Node.js
 * gets a process warning with that code, and any other runtime a line on its console.
 */
export function warnOnce(code: string, message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  const host = (globalThis as { process?: Partial<Pick<NodeJS.Process, 'emitWarning'>> }).process;
  if (typeof host?.emitWarning === 'function') host.emitWarning(message, { code });
  else console.warn(`[${code}] ${message}`);
}
