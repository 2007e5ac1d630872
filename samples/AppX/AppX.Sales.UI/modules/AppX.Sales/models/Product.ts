namespace AppX.Sales {
    export class Product implements CoreUI.IEntity {
        id?: number;
        name = "";
        category = "";
        unitPrice = 0;
        unitsInStock = 0;
    }
}
