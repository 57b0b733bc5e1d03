import path from 'node:path';

/** For each folder of src/, the other folders that it may import. */
const ALLOWED = {
  protocol: [],
  files: ['protocol'],
  client: ['protocol'],
  tables: ['client', 'files', 'protocol'],
  studio: ['tables', 'client', 'files', 'protocol'],
  ui: ['tables', 'client', 'files', 'protocol'],
  features: ['ui', 'studio', 'tables', 'client', 'files', 'protocol'],
  app: ['features', 'ui', 'tables', 'client', 'files', 'protocol'],
  logic: ['protocol'],
  server: ['logic', 'files', 'protocol'],
  cli: ['server', 'logic', 'studio', 'tables', 'client', 'files', 'protocol'],
};

const SOURCE_ROOT = path.resolve(import.meta.dirname, '../src');

function locate(file) {
  const [layer, group] = path.relative(SOURCE_ROOT, file).split(path.sep);
  return { layer, group };
}

/** Why `file` may not import `specifier`, or null when it may. */
export function importProblem(file, specifier) {
  const from = locate(file);
  if (!(from.layer in ALLOWED) || !specifier.startsWith('.')) return null;

  const to = locate(path.resolve(path.dirname(file), specifier));
  if (to.layer !== from.layer) {
    const isAllowed = ALLOWED[from.layer].includes(to.layer);
    return isAllowed ? null : `${from.layer}/ may not import ${to.layer}/.`;
  }
  if (from.layer === 'features' && to.group !== from.group) {
    return `The feature ${from.group} may not import ${to.group}. Let them meet in a route.`;
  }
  return null;
}

const importDirection = {
  create(context) {
    function check({ source }) {
      if (typeof source?.value !== 'string') return;
      const message = importProblem(context.filename, source.value);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default { meta: { name: 'pricedesk' }, rules: { 'import-direction': importDirection } };
