/** What an instruction returns when it does nothing. The reason completes the sentence "It does nothing: …". */
export class NoOp {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}
