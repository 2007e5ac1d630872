namespace Validation {
    /** Checks a field when it changes, on every key once it has been judged, and all fields on submit. */
    export class CheckedForm {
        private readonly fields: HTMLInputElement[];

        constructor(form: HTMLFormElement, private readonly accept: (values: FormData) => void) {
            this.fields = [...form.querySelectorAll<HTMLInputElement>("[data-rules]")];
            for (const field of this.fields) {
                field.addEventListener("change", () => this.check(field));
                field.addEventListener("input", () => field.ariaInvalid !== null && this.check(field));
            }
            form.addEventListener("submit", event => {
                event.preventDefault();
                this.submit(form);
            });
        }

        private submit(form: HTMLFormElement): void {
            const wrong = this.fields.filter(field => !this.check(field));
            if (wrong.length > 0) wrong[0].focus();
            else this.accept(new FormData(form));
        }

        private check(field: HTMLInputElement): boolean {
            const problem = field.dataset.rules!.split(" ").map(name => rule(name).problem(field.value)).find(Boolean);
            field.ariaInvalid = String(problem !== undefined);
            document.getElementById(`${field.id}-problem`)!.textContent = problem ?? "";
            return problem === undefined;
        }
    }

    function rule(name: string): Validator {
        const validator = rules.get(name);
        if (!validator) throw new Error(`There is no rule named "${name}".`);
        return validator;
    }
}
