/** "Product group" gives ProductGroup. */
export function toIdentifier(title: string): string {
  const words = title.split(/[^\p{L}\p{N}]+/u);
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** `wanted`, or else that with the first number from 2 on that makes it new. */
export function freeName(wanted: string, taken: readonly string[], separator: string): string {
  let name = wanted;
  for (let count = 2; taken.includes(name); count++) name = `${wanted}${separator}${count}`;
  return name;
}
