const knownPlaces = new Map<string, number>();

/** The decimal places of a currency's smallest unit. Two for anything that is not a currency code. */
export function placesOf(currency: string | null | undefined): number {
  if (!currency || !/^[A-Z]{3}$/i.test(currency)) return 2;
  const places =
    knownPlaces.get(currency) ??
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions()
      .minimumFractionDigits ??
    2;
  knownPlaces.set(currency, places);
  return places;
}

/** The currency of a format such as MONEY_JPY. */
export function currencyIn(formatType: string | null | undefined): string | undefined {
  return /^MONEY_([A-Z]{3})$/.exec(formatType ?? '')?.[1];
}

export const CURRENCY_CODES: readonly string[] = Intl.supportedValuesOf('currency');

export function isCurrencyCode(text: string): boolean {
  return CURRENCY_CODES.includes(text);
}
