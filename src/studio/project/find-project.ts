/** A project's type folders may be at the top of a repository, or in a folder of any name. */
import { FileError } from '../../files/file-error.ts';
import type { Skip } from '../report.ts';
import { isWithinType, typeOwning } from '../types/index.ts';
import { Project } from './project.ts';
import type { FileSource } from './source.ts';

/** What Studio keeps beside the types that are imported: a type's folder, or its rows. */
const OTHER_TYPE = /^([A-Z][A-Za-z]+)\/.*\.(?:json|csv|groovy|txt)$|^(\w+Data\.csv)$/;

/** What comes before the part of the path that a type knows. */
function rootOf(path: string): string | null {
  const segments = path.split('/');
  const start = segments.findIndex((_, index) => typeOwning(segments.slice(index).join('/')));
  return start < 0
    ? null
    : segments
        .slice(0, start)
        .map((segment) => `${segment}/`)
        .join('');
}

/** The one with the definitions comes first. Any other holds only rows, as sample data does. */
function findRoots(paths: readonly string[]): string[] {
  const rootsOf = (some: readonly string[]): string[] => [
    ...new Set(some.flatMap((path) => rootOf(path) ?? []).sort()),
  ];
  const defining = rootsOf(paths.filter((path) => /\.(?:json|txt)$/.test(path)));
  if (defining.length > 1) {
    const names = defining.map((root) => root || './').join(', ');
    throw new FileError(`There are several projects here, in ${names}. Import one at a time.`);
  }
  const roots = new Set([...defining, ...rootsOf(paths.filter((path) => path.endsWith('.csv')))]);
  if (roots.size > 0) return [...roots];
  throw new FileError(
    'There is no Studio project here. One has folders such as CalculationLogic and PricingParameter.',
  );
}

export function findProject(source: FileSource): { project: Project; skipped: Skip[] } {
  const locations = new Map<string, string>();
  const reasons = new Map<string, string>();

  for (const root of findRoots(source.paths)) {
    const inside = source.paths.filter((path) => path.startsWith(root)).sort();
    for (const location of inside) {
      const path = location.slice(root.length);
      if (typeOwning(path)) {
        const earlier = locations.get(path);
        if (earlier) reasons.set(location, `${earlier} is imported in its place.`);
        else locations.set(path, location);
        continue;
      }
      const [, folder, file] = OTHER_TYPE.exec(path) ?? [];
      const name = folder ?? file;
      const isOtherType = name && !isWithinType(path);
      if (isOtherType) reasons.set(root + name, 'Pricedesk does not import this type.');
    }
  }
  const skipped = [...reasons].map(([file, reason]) => ({ file, reason }));
  return { project: new Project(source, locations), skipped };
}
