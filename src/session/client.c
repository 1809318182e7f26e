#include "session/client.h"

#include "base/buffer.h"

void client_notice(const struct session_client *client, const char *format, ...)
{
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if (client->notice) {
        client->notice(client->context, buffer_string(&message));
    }
    buffer_free(&message);
}
