namespace Validation {
    export class Required extends Validator {
        protected accepts(text: string): boolean {
            return text !== "";
        }
    }

    rules.set("required", new Required("Fill in this field."));
}
