namespace Validation {
    export abstract class Validator {
        constructor(private readonly message: string) {}

        /** What is wrong with the text, if anything. */
        problem(text: string): string | undefined {
            return this.accepts(text.trim()) ? undefined : this.message;
        }

        protected abstract accepts(text: string): boolean;
    }

    /** The validators that a field can name in its `data-rules` attribute. Any domain may add to them. */
    export const rules = new Map<string, Validator>();
}
