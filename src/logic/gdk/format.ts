/** `String.format` in the US locale, for %s, %d and %f. */
import type { Decimal } from '../../protocol/decimal.ts';
import { ScriptError, unsupported } from '../errors.ts';
import { checkTextLength } from '../limits.ts';
import { isNumber, isWhole, toBigDecimal } from '../values/numbers.ts';
import { display, typeNameOf, type Value } from '../values/value.ts';

const SPECIFIER = /%([-+,0]*)(\d{1,3})?(?:\.(\d{1,3}))?(.?)/g;
const DEFAULT_PLACES = 6;

/** Puts commas between the thousands of a number's plain text. */
export function groupThousands(digits: string): string {
  return digits.replace(/\d+/, (whole) => BigInt(whole).toLocaleString('en-US'));
}

function formatNumber(number: Decimal, places: number, flags: string, width: number): string {
  const positiveSign = flags.includes('+') ? '+' : '';
  const sign = number.sign < 0 ? '-' : positiveSign;
  const digits = number.abs().round(places).toString();
  const grouped = flags.includes(',') ? groupThousands(digits) : digits;
  return sign + grouped.padStart(flags.includes('0') ? width - sign.length : 0, '0');
}

function formatArgument(specifier: RegExpExecArray, argument: Value | undefined): string {
  const [text, flags = '', width = '0', precision, conversion = ''] = specifier;
  if (!/[sdf]/.test(conversion)) throw unsupported(`The format ${text}`);
  if (argument === undefined) {
    throw new ScriptError('MissingFormatArgumentException', `There is no value for ${text}.`);
  }
  const places = precision === undefined ? undefined : Number(precision);
  if (conversion === 's' || argument === null) return display(argument).slice(0, places);

  if (!isNumber(argument) || isWhole(argument) !== (conversion === 'd')) {
    const message = `${text} cannot format a value of the type ${typeNameOf(argument)}.`;
    throw new ScriptError('IllegalFormatConversionException', message);
  }
  const scale = conversion === 'd' ? 0 : (places ?? DEFAULT_PLACES);
  return formatNumber(toBigDecimal(argument), scale, flags, Number(width));
}

export function format(template: string, args: Value[]): string {
  const remaining = args.toReversed();
  let result = '';
  let start = 0;
  for (const specifier of template.matchAll(SPECIFIER)) {
    const [text, flags = '', width = '0'] = specifier;
    result += template.slice(start, specifier.index);
    start = specifier.index + text.length;

    if (text === '%%' || text === '%n') {
      result += text === '%n' ? '\n' : '%';
      continue;
    }
    const shown = formatArgument(specifier, remaining.pop());
    result += flags.includes('-') ? shown.padEnd(Number(width)) : shown.padStart(Number(width));
    checkTextLength(result.length);
  }
  return result + template.slice(start);
}
