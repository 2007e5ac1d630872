namespace Payments {
    const form = document.querySelector("form")!;
    const result = form.querySelector("output")!;

    new Validation.CheckedForm(form, values => (result.value = `The details of ${values.get("company")} are valid.`));
    form.addEventListener("input", () => (result.value = ""));
}
