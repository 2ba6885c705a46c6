package dev.hippity.appliance.objects;

import dev.hippity.appliance.configuration.ChangeRequest;
import dev.hippity.appliance.configuration.ObjectEditor;
import dev.hippity.appliance.configuration.Place;
import dev.hippity.appliance.document.Document;
import dev.hippity.appliance.rest.Created;
import dev.hippity.appliance.routers.RunningRouter;
import dev.hippity.engine.attribute.Attribute;
import dev.hippity.engine.attribute.ManagedObject;
import dev.hippity.engine.attribute.Settings;
import java.util.List;
import java.util.function.BiFunction;
import org.springframework.http.ResponseEntity;

/** The managed objects that are the entries of one list, named by text. A change answers with the object as it then is. */
public final class ObjectList {
    private final ObjectEditor editor;
    private final Place owner;
    private final Attribute<List<Settings>> list;
    private final BiFunction<RunningRouter, String, ManagedObject> reader;

    public ObjectList(
            ObjectEditor editor,
            Place owner,
            Attribute<List<Settings>> list,
            BiFunction<RunningRouter, String, ManagedObject> reader) {
        this.editor = editor;
        this.owner = owner;
        this.list = list;
        this.reader = reader;
    }

    public ResponseEntity<ManagedObject> create(ChangeRequest request, Document body) {
        Object name = editor.create(request, owner, list, body);
        return Created.reply(reader.apply(request.router(), name.toString()));
    }

    public ManagedObject patch(ChangeRequest request, String name, Document body) {
        editor.patch(request, owner.entry(list, name), body);
        return reader.apply(request.router(), name);
    }

    public ManagedObject enable(ChangeRequest request, String name, Attribute<Boolean> enabled, boolean on) {
        editor.enable(request, owner.entry(list, name), enabled, on);
        return reader.apply(request.router(), name);
    }

    public void delete(ChangeRequest request, String name) {
        editor.delete(request, owner.entry(list, name));
    }
}
