namespace AppX.Core {
    export class Address {
        street = "";
        city = "";
        country = "";
    }

    ngModule
        .component("appxAddress", { bindings: { address: "<" }, templateUrl: "modules/AppX.Core/views/address.html" })
        .filter("place", () => (address: Address) => [address.city, address.country].filter(Boolean).join(", "));
}
