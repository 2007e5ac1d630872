namespace Validation {
    export class Email extends Pattern {
        constructor() {
            super(/^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/, "Enter an address such as accounts@example.com.");
        }
    }

    rules.set("email", new Email());
}
