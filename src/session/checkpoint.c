#include "session/checkpoint.h"

void checkpoint_take(struct checkpoint *checkpoint, struct session *session)
{
    struct journal *journal = &session->peripherals.journal;
    journal_release(journal, checkpoint->media);
    checkpoint->media = journal_hold(journal);
    checkpoint->machine = session->machine;
    checkpoint->poll = session->poll;
    checkpoint->transfers = session->peripherals.transfers;
    buffer_truncate(&checkpoint->keys, 0);
    keys_append_waiting(&session->keys, &checkpoint->keys);
}

void checkpoint_clear(struct checkpoint *checkpoint, struct session *session)
{
    journal_release(&session->peripherals.journal, checkpoint->media);
    checkpoint->media = NULL;
    buffer_free(&checkpoint->keys);
}

void checkpoint_restore_machine(const struct checkpoint *checkpoint, struct session *session)
{
    session_set_machine(session, &checkpoint->machine);
    journal_restore(&session->peripherals, checkpoint->media);
}

void checkpoint_restore(const struct checkpoint *checkpoint, struct session *session)
{
    checkpoint_restore_machine(checkpoint, session);
    session->poll = checkpoint->poll;
    session->peripherals.transfers = checkpoint->transfers;
    keys_clear(&session->keys);
    buffer_append(&session->keys.typed, checkpoint->keys.data, checkpoint->keys.length);
    session_restart_pacing(session);
}
