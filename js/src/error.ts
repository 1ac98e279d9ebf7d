/** A text was refused, two dialects met, or a question has no answer. */
export class PolyverError extends Error {
  /** The index in the text at which the fault lies, or null if it lies in no text. */
  readonly offset: number | null;

  constructor(message: string, offset: number | null = null) {
    super(message);
    this.offset = offset;
  }
}

PolyverError.prototype.name = "PolyverError";
