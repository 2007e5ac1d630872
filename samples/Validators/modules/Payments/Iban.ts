namespace Validation {
    export class Iban extends Pattern {
        constructor() {
            super(/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/, "This is not an IBAN. Look for a mistyped digit.");
        }

        protected override accepts(text: string): boolean {
            const iban = text.replaceAll(" ", "").toUpperCase();
            return iban === "" || (super.accepts(iban) && checksum(iban) === 1n);
        }
    }

    /** The first four characters go to the end, and a letter counts as 10 to 35. */
    function checksum(iban: string): bigint {
        const digits = [...iban.slice(4), ...iban.slice(0, 4)].map(character => parseInt(character, 36));
        return BigInt(digits.join("")) % 97n;
    }

    rules.set("iban", new Iban());
}
