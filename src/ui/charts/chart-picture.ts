/** A chart as a file that stands alone. It is made in the browser from what is on screen. */
export type PictureFormat = 'png' | 'svg';

const SVG = 'http://www.w3.org/2000/svg';
const MARGIN = 16;
const TITLE_HEIGHT = 32;
const PIXELS_PER_POINT = 2;
const FONT = 'Inter, system-ui, sans-serif';
const TRANSIENT = 'style, image, foreignObject, .highcharts-tooltip, .highcharts-focus-border';
const PAINTS = ['fill', 'stroke', 'stop-color', 'flood-color'];
const TEXT_STYLES = `font-size font-weight font-style text-decoration-line stroke stroke-width
  paint-order`.split(/\s+/);

/** Other programs know neither CSS variables nor the `color(srgb ...)` that mixing gives. */
function plainPaint(paint: string): string {
  const mixed = /^color\(srgb ([\d.e-]+) ([\d.e-]+) ([\d.e-]+)(?: \/ ([\d.]+))?\)$/.exec(paint);
  if (!mixed) return paint.replace(/^url\(".*#(.*)"\)/, 'url(#$1)');
  const channels = mixed.slice(1, 4).map((share) => Math.round(Number(share) * 255));
  return `rgba(${channels.join(', ')}, ${mixed[4] ?? 1})`;
}

function resolvedCopy(drawing: SVGSVGElement): Element {
  const copy = document.importNode(drawing, true);
  const originals = drawing.querySelectorAll('*');
  copy.querySelectorAll('*').forEach((element, index) => {
    const style = getComputedStyle(originals.item(index));
    element.removeAttribute('style');
    for (const name of PAINTS) {
      const isPainted = name === 'fill' || element.hasAttribute(name);
      if (isPainted) element.setAttribute(name, plainPaint(style.getPropertyValue(name)));
    }
    if (style.opacity !== '1') element.setAttribute('opacity', style.opacity);
    if (style.visibility === 'hidden') element.setAttribute('visibility', 'hidden');
    if (element.matches('text, tspan')) {
      const rules = TEXT_STYLES.map((name) => `${name}: ${style.getPropertyValue(name)}`);
      element.setAttribute('style', rules.join('; '));
    }
  });
  for (const element of copy.querySelectorAll(TRANSIENT)) element.remove();
  copy.removeAttribute('style');
  return copy;
}

function withAttributes(element: Element, attributes: Record<string, string | number>): Element {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

function svgText(drawing: SVGSVGElement, title: string): string {
  const theme = getComputedStyle(drawing);
  const width = drawing.width.baseVal.value + 2 * MARGIN;
  const height = drawing.height.baseVal.value + 2 * MARGIN + TITLE_HEIGHT;
  const make = (tag: string, attributes: Record<string, string | number>): Element =>
    withAttributes(document.createElementNS(SVG, tag), attributes);

  const heading = make('text', {
    x: MARGIN,
    y: 2 * MARGIN,
    fill: theme.color,
    'font-size': 15,
    'font-weight': 600,
  });
  heading.textContent = title;
  const viewBox = `0 0 ${width} ${height}`;
  const picture = make('svg', { width, height, viewBox, 'font-family': FONT });
  picture.append(
    make('rect', { width, height, fill: theme.getPropertyValue('--color-surface') }),
    heading,
    withAttributes(resolvedCopy(drawing), { x: MARGIN, y: MARGIN + TITLE_HEIGHT }),
  );
  return new XMLSerializer().serializeToString(picture);
}

async function toPng(svg: string): Promise<Blob> {
  const image = new Image();
  // The page's policy allows pictures from `data:`, but not from `blob:`.
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(
    image.width * PIXELS_PER_POINT,
    image.height * PIXELS_PER_POINT,
  );
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function pictureOf(
  container: Element,
  title: string,
  format: PictureFormat,
): Promise<Blob> {
  const drawing = container.querySelector('svg');
  if (!drawing) throw new Error('The chart has not been drawn.');
  const svg = svgText(drawing, title);
  return format === 'png' ? toPng(svg) : new Blob([svg], { type: 'image/svg+xml' });
}
