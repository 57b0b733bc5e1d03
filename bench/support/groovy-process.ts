/** A script that runs on the machine's own Groovy, and answers each line with a line. */
import { spawn } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';

export interface GroovyProcess {
  ask(line: string): Promise<string>;
  close(): void;
}

function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** Null when Groovy is not installed. */
export function startGroovy(scriptPath: string): GroovyProcess | null {
  const groovy = findProgram('groovy');
  const java = findProgram('java');
  if (!groovy || !java) return null;

  const child = spawn(groovy, [scriptPath], {
    env: { JAVA_HOME: dirname(dirname(realpathSync(java))), ...process.env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async ask(line) {
      child.stdin.write(`${line}\n`);
      const answer = await answers.next();
      if (answer.done) throw new Error('Groovy ended without an answer.');
      return answer.value;
    },
    close: () => child.stdin.end(),
  };
}
