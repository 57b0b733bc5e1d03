/** The one time zone and the one language that there are. Naming another is an error. */
import { unsupported } from '../errors.ts';
import { EnumConstant, GroovyClass } from '../values/classes.ts';
import { Members } from '../values/members.ts';
import { ANY, param, TEXT, type Param } from '../values/params.ts';

const UTC = new EnumConstant('TimeZone', 'UTC', []);
const ENGLISH = new EnumConstant('Locale', 'en_US', []);

export const ZONE: Param<EnumConstant> = param(
  'TimeZone',
  (value): value is EnumConstant => value === UTC,
);
export const LOCALE: Param<EnumConstant> = param(
  'Locale',
  (value): value is EnumConstant => value === ENGLISH,
);

const zoneStatics = new Members(ANY);

zoneStatics.method(['getDefault', 'systemDefault'], [], () => UTC);
zoneStatics.method(['getTimeZone', 'of'], [TEXT], (_, id) => {
  if (!['UTC', 'GMT', 'Z', 'Etc/UTC'].includes(id)) throw unsupported(`The time zone ${id}`);
  return UTC;
});

const localeStatics = new Members(ANY);

localeStatics.method('getDefault', [], () => ENGLISH);

export const localeClasses: readonly GroovyClass[] = [
  new GroovyClass('TimeZone', { members: zoneStatics }),
  new GroovyClass('ZoneId', { members: zoneStatics }),
  new GroovyClass('ZoneOffset', { constants: [['UTC', UTC]] }),
  new GroovyClass('Locale', {
    members: localeStatics,
    constants: ['US', 'ENGLISH', 'ROOT'].map((name) => [name, ENGLISH]),
  }),
];
