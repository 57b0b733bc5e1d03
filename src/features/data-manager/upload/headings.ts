/** What a column's heading suggests, in the words of English and German exports. */
const MEANINGS = {
  line: /\b(?:line|row|pos|position|posnr|zeile|item (?:no|number|nr))\b/,
  document: /\b(?:invoice|inv|doc|document|order|billing|transaction|vbeln)\b|rechnung|beleg/,
  code: /\b(?:id|no|nr|number|num|code|key|ref|sku|ean|gtin|zip|postcode|plz|phone|year|jahr|month|monat|quarter|week|period)\b|(?:nummer|nr)$|#/,
  product: /\b(?:sku|product|item|article|material|matnr|part)\b|artikel|produkt/,
  customer: /\b(?:customer|client|account|sold to|payer|kunnr)\b|kunde|debitor/,
  description: /\b(?:name|description|group|type|class|category|text)\b|bezeichnung|gruppe/,
  date: /\b(?:date|day|tag)\b|datum/,
  laterDate: /\b(?:due|paid|payment|delivery|ship|shipping|created)\b|fällig|liefer/,
  currency: /\b(?:currency|ccy|curr|cur|waerk)\b|währung|waehrung/,
  unit: /\b(?:uom|unit|me)\b|einheit/,
  quantity: /\b(?:quantity|qty|units|volume|pieces|pcs|stück)\b|menge|anzahl/,
  percent: /%|\b(?:percent|percentage|pct|rate)\b|prozent/,
  money:
    /\b(?:price|amount|revenue|sales|costs?|cogs|value|total|discounts?|rebates?|margin|profit|freight|tax|vat|net|gross|fee|surcharge|turnover)\b|preis|betrag|umsatz|kosten|rabatt|wert|fracht|netto|brutto|erlös/,
  perUnit: /\b(?:unit|each|per|price|je|pro)\b|preis|stück/,
  wholeLine: /\b(?:total|amount|extended|line|value)\b|gesamt|betrag/,
} satisfies Record<string, RegExp>;

export type Meaning = keyof typeof MEANINGS;

/** `UnitPrice`, `unit_price` and `Unit price` have the same words. */
function wordsOf(heading: string): string {
  return heading
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[\s_\-./()]+/g, ' ')
    .trim()
    .toLowerCase();
}

export function suggests({ heading }: { heading: string }, meaning: Meaning): boolean {
  return MEANINGS[meaning].test(wordsOf(heading));
}
