import { compileScript, ScriptError, type Script } from '../../../logic/index.ts';

const CACHED_CHARACTERS = 1_000_000;
/** What a script costs however short it is, in characters. */
const SCRIPT_OVERHEAD = 100;

/** In the order of compilation. A script holds no data, so runs may share it. */
const scripts = new Map<string, Script>();
let cachedCharacters = 0;

function remember(key: string, script: Script): Script {
  scripts.set(key, script);
  cachedCharacters += key.length + SCRIPT_OVERHEAD;
  for (const oldest of scripts.keys()) {
    if (cachedCharacters <= CACHED_CHARACTERS) break;
    scripts.delete(oldest);
    cachedCharacters -= oldest.length + SCRIPT_OVERHEAD;
  }
  return script;
}

/** Code that does not compile gives a script that fails, so its error is met in its turn. */
export function scriptFor(source: string, name: string): Script {
  const key = `${name}\0${source}`;
  try {
    return scripts.get(key) ?? remember(key, compileScript(source, name));
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const fail = (): never => {
      throw error;
    };
    return { hasMembers: false, run: fail, instantiate: fail };
  }
}
