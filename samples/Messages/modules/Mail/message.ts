import Backbone from "backbone";
import { publish } from "Events";
import { age } from "./age";

export interface MessageFields {
    id: number;
    from: string;
    subject: string;
    body: string;
    sent: string;
    read: boolean;
}

export class Message extends Backbone.Model<MessageFields> {
    declare id: number;

    /** The fields, and what templates show beside them. */
    describe(): MessageFields & { age: string; hue: number } {
        const fields: MessageFields = this.toJSON();
        const hue = [...fields.from].reduce((sum, letter) => sum + letter.charCodeAt(0) * 37, 0) % 360;
        return { ...fields, age: age(new Date(fields.sent)), hue };
    }

    mark(read: boolean): void {
        this.save({ read }, {
            patch: true,
            wait: true,
            success: () => publish("message:marked", { id: this.id, read }),
            error: () => publish("request:failed", { action: "mark the message" }),
        });
    }

    delete(): void {
        this.destroy({
            wait: true,
            success: () => publish("message:deleted", { id: this.id }),
            error: () => publish("request:failed", { action: "delete the message" }),
        });
    }
}
