namespace Validation {
    /** Accepts an empty field, which is the business of `Required`. */
    export class Pattern extends Validator {
        constructor(private readonly pattern: RegExp, message: string) {
            super(message);
        }

        protected accepts(text: string): boolean {
            return text === "" || this.pattern.test(text);
        }
    }
}
