/**
 * JSON in the form in which it crosses between threads. Structured cloning would strip a `Decimal`
 * of its class, and takes several times as long over many small objects.
 */
import { Decimal } from '../../../protocol/decimal.ts';
import { isJsonArray, type Json, type JsonObject } from '../../../protocol/json.ts';

export interface PackedJson {
  /** Each value is a tag, followed by the numbers that the tag calls for. */
  numbers: Float64Array;
  /** The strings, and the digits of long decimals, in the order in which they occur. */
  texts: string[];
  keys: string[];
}

const Tag = {
  null: 0,
  false: 1,
  true: 2,
  number: 3,
  text: 4,
  decimal: 5,
  longDecimal: 6,
  list: 7,
  object: 8,
} as const;

class Packer {
  private numbers = new Float64Array(64);
  private length = 0;
  private readonly texts: string[] = [];
  private readonly keyIndexes = new Map<string, number>();

  finish(): PackedJson {
    const numbers = this.numbers.slice(0, this.length);
    return { numbers, texts: this.texts, keys: [...this.keyIndexes.keys()] };
  }

  write(value: Json | undefined): void {
    if (value == null) {
      this.push(Tag.null);
    } else if (typeof value === 'boolean') {
      this.push(value ? Tag.true : Tag.false);
    } else if (typeof value === 'number') {
      this.push(Tag.number).push(value);
    } else if (typeof value === 'string') {
      this.push(Tag.text).texts.push(value);
    } else if (value instanceof Decimal) {
      this.writeDecimal(value);
    } else if (isJsonArray(value)) {
      this.push(Tag.list).push(value.length);
      for (const member of value) this.write(member);
    } else {
      this.writeObject(value);
    }
  }

  private writeDecimal({ digits, scale }: Decimal): void {
    if (typeof digits === 'number') this.push(Tag.decimal).push(digits).push(scale);
    else this.push(Tag.longDecimal).push(scale).texts.push(String(digits));
  }

  private writeObject(object: JsonObject): void {
    const sizeIndex = this.push(Tag.object).push(0).length - 1;
    let size = 0;
    for (const key in object) {
      const member = object[key];
      if (member === undefined) continue;
      this.push(this.indexOfKey(key)).write(member);
      size += 1;
    }
    this.numbers[sizeIndex] = size;
  }

  private indexOfKey(key: string): number {
    const { keyIndexes } = this;
    return keyIndexes.get(key) ?? keyIndexes.set(key, keyIndexes.size).size - 1;
  }

  private push(number: number): this {
    if (this.length === this.numbers.length) {
      const larger = new Float64Array(this.length * 2);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.length++] = number;
    return this;
  }
}

class Unpacker {
  private readonly packed: PackedJson;
  private numberIndex = 0;
  private textIndex = 0;

  constructor(packed: PackedJson) {
    this.packed = packed;
  }

  read(): Json {
    switch (this.integer()) {
      case Tag.false:
        return false;
      case Tag.true:
        return true;
      case Tag.number:
        return this.number();
      case Tag.text:
        return this.text();
      case Tag.decimal:
        return new Decimal(this.number(), this.integer());
      case Tag.longDecimal:
        return new Decimal(BigInt(this.text()), this.integer());
      case Tag.list:
        return this.readList();
      case Tag.object:
        return this.readObject();
      default:
        return null;
    }
  }

  private readList(): Json[] {
    const list: Json[] = [];
    for (let left = this.integer(); left > 0; left -= 1) list.push(this.read());
    return list;
  }

  private readObject(): JsonObject {
    let object: Record<string, Json> = {};
    for (let left = this.integer(); left > 0; left -= 1) {
      const key = this.packed.keys[this.integer()] ?? '';
      // Assigning to this one key would replace the prototype instead.
      if (key === '__proto__') object = { ...object, [key]: this.read() };
      else object[key] = this.read();
    }
    return object;
  }

  private number(): number {
    return this.packed.numbers[this.numberIndex++] ?? 0;
  }

  private integer(): number {
    return this.number() | 0;
  }

  private text(): string {
    return this.packed.texts[this.textIndex++] ?? '';
  }
}

export function packJson(value: Json): PackedJson {
  const packer = new Packer();
  packer.write(value);
  return packer.finish();
}

export function unpackJson(packed: PackedJson): Json {
  return new Unpacker(packed).read();
}
