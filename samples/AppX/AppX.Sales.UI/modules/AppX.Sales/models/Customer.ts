namespace AppX.Sales {
    export class Customer implements CoreUI.IEntity {
        id?: number;
        company = "";
        creditLimit = 0;
        contact = new Core.Person();
        address = new Core.Address();
    }
}
