namespace Validation {
    rules.set("bic", new Pattern(/^[A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}([A-Z\d]{3})?$/i, "A BIC has 8 or 11 letters and digits."));
}
