namespace AppX.Core {
    export class Person {
        name = "";
        role = "";
        email = "";
    }

    ngModule.component("appxPerson", { bindings: { person: "<" }, templateUrl: "modules/AppX.Core/views/person.html" });
}
