/** The little CSS that a logic may set. It cannot move, hide or load anything. */

export type Style = Partial<Record<(typeof PROPERTIES)[keyof typeof PROPERTIES], string>>;

const PROPERTIES = {
  color: 'color',
  background: 'backgroundColor',
  'background-color': 'backgroundColor',
  'font-weight': 'fontWeight',
  'font-style': 'fontStyle',
  'text-decoration': 'textDecoration',
} as const;

const PLAIN_VALUE = /^(?:#[\da-f]{3,8}|[\w -]+|(?:rgb|hsl)a?\([\d\s.,%/]+\))$/i;
const NO_VALUE = /^(?:transparent|none|inherit|initial|unset|null)$/i;

/** A logic does not know the theme, so its text keeps its hue and gets a readable lightness. */
function readable({ color, backgroundColor }: Style): string | undefined {
  if (backgroundColor) {
    return color ?? `oklch(from ${backgroundColor} clamp(0, (0.62 - l) * 1000, 1) 0 0)`;
  }
  const withLightness = (lightness: string): string => `oklch(from ${color} ${lightness} c h)`;
  return color && `light-dark(${withLightness('min(l, 0.5)')}, ${withLightness('max(l, 0.78)')})`;
}

/** From text such as `color: red; font-weight: bold`. */
export function safeStyle(css: string | null): Style {
  const style: Style = {};
  for (const declaration of css?.split(';') ?? []) {
    const [name, value = ''] = declaration.split(':').map((part) => part.trim());
    const property = Object.entries(PROPERTIES).find(([known]) => known === name?.toLowerCase());
    if (property && PLAIN_VALUE.test(value) && !NO_VALUE.test(value)) style[property[1]] = value;
  }
  const color = readable(style);
  return color ? { ...style, color } : style;
}
