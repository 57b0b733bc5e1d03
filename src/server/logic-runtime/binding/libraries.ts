/** `libs.Library.Element`: the methods and fields of library logics. */
import {
  FatalScriptError,
  GroovyObject,
  type Environment,
  type Script,
  type ScriptInstance,
  type Value,
} from '../../../logic/index.ts';
import { remembered } from '../run/data-cache.ts';
import { shortText, type RunState } from '../run/item-state.ts';
import { perRun } from '../run/per-run.ts';
import { scriptFor } from '../run/script-cache.ts';
import { SERVICES } from '../services.ts';

/** By element name. Each is compiled when it is first used. */
type Scripts = ReadonlyMap<string, () => Script>;

const loadedLibraries = perRun(() => new Map<string, Scripts>());

function notFound(message: string): FatalScriptError {
  return new FatalScriptError('MissingPropertyException', message);
}

function load({ data, request }: RunState, name: string): Scripts {
  const date = request.targetDate;
  const logic = data.recall(SERVICES.logic, { uniqueName: shortText(name), date });
  if (!logic) throw notFound(`There is no active library "${name}" that is valid on ${date}.`);
  if (logic.formulaNature !== 'library') throw notFound(`The logic "${name}" is not a library.`);
  return new Map(
    logic.elements.map(({ elementName, formulaExpression }) => {
      let script: Script | undefined;
      const fullName = `libs.${name}.${elementName}`;
      return [elementName, () => (script ??= scriptFor(formulaExpression ?? '', fullName))];
    }),
  );
}

/** Each item has its own, so a field never carries one item's data over to the next. */
class Library extends GroovyObject implements Environment {
  readonly typeName: string;
  readonly functions: GroovyObject | null;
  private readonly scripts: Scripts;
  private readonly host: Environment;
  private readonly instances = new Map<string, ScriptInstance>();

  constructor(name: string, scripts: Scripts, host: Environment) {
    super();
    this.typeName = name;
    this.scripts = scripts;
    this.host = host;
    this.functions = host.functions;
  }

  variable(name: string): Value | undefined {
    const provided = this.host.variable(name);
    return provided === undefined ? this.element(name) : provided;
  }

  override property(name: string): Value {
    const element = this.element(name);
    if (element) return element;
    throw notFound(`The library ${this.typeName} has no element "${name}".`);
  }

  private element(name: string): ScriptInstance | undefined {
    const script = this.scripts.get(name);
    return script && remembered(this.instances, name, () => script().instantiate(this));
  }
}

export class Libraries extends GroovyObject {
  readonly typeName = 'libs';
  private readonly run: RunState;
  private readonly host: Environment;
  private readonly byName = new Map<string, Library>();

  constructor(run: RunState, host: Environment) {
    super();
    this.run = run;
    this.host = host;
  }

  override property(name: string): Value {
    return remembered(this.byName, name, () => {
      const scripts = remembered(loadedLibraries(this.run), name, () => load(this.run, name));
      return new Library(name, scripts, this.host);
    });
  }
}
